"""One document model, rendered as DOCX, PDF, XLSX and HTML."""
