"""What must hold of any drawn map or plot, by the extents that matplotlib gives its parts."""

from itertools import combinations

from pipelines.render.figures import canvas


def label_boxes(axes):
    """The text and the extent of each label inside the frame."""
    boxes = [(text.get_text(), text.get_window_extent()) for text in axes.texts if text.get_text()]
    return [(text, box) for text, box in boxes if box.overlaps(axes.bbox)]


def assert_legible(figure):
    """No label covers another or crosses the frame, and the legend is whole and clear of the frame."""
    (axes,) = figure.axes
    boxes = label_boxes(axes)
    assert [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)] == []
    assert [text for text, box in boxes if not _within(box, axes.bbox)] == []
    for ticks in (axes.get_xticklabels(), axes.get_yticklabels()):
        extents = [tick.get_window_extent() for tick in ticks]
        assert not any(one.overlaps(other) for one, other in combinations(extents, 2))
    (key,) = filter(None, [axes.get_legend(), *figure.legends])
    box = key.get_window_extent()
    assert _within(box, figure.bbox) and not box.overlaps(axes.bbox)
    assert [text.get_text() for text in axes.texts if box.overlaps(text.get_window_extent())] == []


def keep_figures(monkeypatch):
    """A list that gains the figure of each map as it is drawn."""
    figures, draw = [], canvas.picture

    def keeping(figure, caption):
        figures.append(figure)
        return draw(figure, caption)

    monkeypatch.setattr(canvas, "picture", keeping)
    return figures


def _within(box, outer):
    return outer.contains(box.x0, box.y0) and outer.contains(box.x1, box.y1)
