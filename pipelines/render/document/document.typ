// Sets the data that pdf.py writes. Strings are shown as they are and never evaluated.
#let data = json("document.json")
#let (side, above, below) = data.margins.map(length => length * 1mm)
#let (text-size, small-size) = data.sizes.map(size => size * 1pt)
#let (page-word, of-word, signature-word, name-word) = data.words
#let aligns = (left: left, center: center, right: right)

#let run(span) = if type(span) == str { span } else {
  let body = span.parts.map(part => if type(part) == str { part } else { part.map(box).join() }).join()
  if span.sub { body = sub(typographic: false, size: 0.75em, body) }
  if span.bold { strong(body) } else { body }
}
#let runs(spans) = [#spans.map(run).join()]

#set document(title: data.title, date: none)
#set text(
  font: ("Libertinus Serif", "DejaVu Serif", "DejaVu Sans"),
  size: text-size, lang: data.lang, hyphenate: false, ligatures: false, number-width: "tabular",
)
#set par(leading: 0.5em, spacing: 0.75em)
#set block(spacing: 0.75em)
#set page(
  paper: "a4",
  flipped: data.landscape,
  margin: (x: side, top: above, bottom: below),
  header-ascent: 3mm,
  header: align(right, data.stamps.map(stamp => box(stroke: 1.2pt, inset: (x: 3mm, y: 1.6mm), strong(stamp))).join(h(3mm))),
  footer: context {
    set text(size: small-size)
    grid(
      columns: (1fr, 30mm), align: (left, right), stroke: (top: 0.4pt), inset: (top: 1.5mm),
      data.title, [#page-word #here().page() #of-word #counter(page).final().first()],
    )
  },
)

#let letterhead(head) = block(width: 100%, stroke: (bottom: 0.8pt), inset: (bottom: 2mm), below: 4mm, {
  let logo = if head.file != none { image(head.file, width: head.width * 1mm) }
  if head.lines.len() == 0 { align(center, logo) } else {
    let lines = (strong(head.lines.first()), ..head.lines.slice(1).map(line => text(size: small-size, line)))
    grid(columns: (head.width * 1mm, 1fr, head.width * 1mm), align: center + horizon, logo, lines.join(linebreak()), none)
  }
})

// Marks a row that may start a page. If it does, the merged cells that name it are said again, in the rows that they have left.
#let carried(cells, key, before) = place(top + left, {
  [#metadata(none)#label(key)]
  if cells.len() > 0 {
    context if query(label(before)).any(mark => mark.location().page() < here().page()) {
      for it in cells {
        place(top + left, dx: -it.back * 1mm, dy: -1mm, block(
          width: it.width * 1mm, height: it.rows * (0.65em + 2.2mm), inset: (top: 1mm), clip: true,
          align(aligns.at(it.align) + top, pdf.artifact(runs(it.runs))),
        ))
      }
    }
  }
})

#let cell(it) = table.cell(
  x: it.x, y: it.y, rowspan: it.rows, colspan: it.columns, breakable: it.tall,
  align: aligns.at(it.align) + if it.tall { top } else { horizon },
  fill: if it.shaded { luma(240) },
  {
    if "carried" in it { carried(it.carried, it.key, it.before) }
    if it.turned == none { runs(it.runs) } else { rotate(-90deg, reflow: true, box(width: it.turned * 1mm, runs(it.runs))) }
  },
)

#let picture(it) = block(breakable: false, width: 100%, align(center, {
  image(it.file, width: it.width * 1mm)
  if it.caption.len() > 0 { block(above: 1.5mm, text(size: small-size, runs(it.caption))) }
}))

#let signed(above, below) = stack(
  spacing: 1.2mm,
  box(width: 100%, stroke: (bottom: 0.5pt), inset: (top: 6mm, bottom: 1.2mm), [#above#hide[.]]),
  text(size: small-size, below),
)

#let setters = (
  Heading: it => {
    show heading: set text(size: it.size * 1pt)
    show heading: set block(above: 1.1em, below: 0.75em)
    show heading: set align(if it.level == 0 { center } else { left })
    heading(level: calc.max(it.level, 1), runs(it.runs))
  },
  Paragraph: it => block(width: 100%, sticky: it.keep, inset: (left: if it.indent { 6mm } else { 0mm }), spacing: if it.small { 0.55em } else { 0.75em }, {
    set text(size: small-size) if it.small
    align(aligns.at(it.align), runs(it.runs))
  }),
  Table: it => block(below: 1em, {
    set text(size: it.size * 1pt)
    set par(leading: 0.45em)
    table(
      columns: it.widths.map(width => width * 1mm), stroke: 0.4pt, inset: (x: data.padding * 1mm, y: 1.1mm),
      ..if it.head.len() > 0 { (table.header(..it.head.map(cell)),) },
      ..it.body.map(cell),
    )
  }),
  Picture: picture,
  Gallery: it => grid(columns: (1fr,) * it.columns, row-gutter: 2.5mm, ..it.pictures.map(picture)),
  Signatures: it => block(breakable: false, above: 1.5em, {
    runs(it.runs)
    pad(left: 6mm, grid(
      columns: if it.titled { (80mm, 55mm, 90mm) } else { (55mm, 90mm) }, column-gutter: 10mm, row-gutter: 2mm, align: center + bottom,
      ..it.signers.map(((title, name)) => (
        ..if it.titled { (align(left, pad(bottom: 4.5mm, runs(title))),) },
        signed(none, signature-word), signed(runs(name), name-word),
      )).flatten(),
    ))
  }),
  PageBreak: it => pagebreak(weak: true),
)

#if data.letterhead != none { letterhead(data.letterhead) }
#for it in data.blocks { setters.at(it.kind)(it) }
