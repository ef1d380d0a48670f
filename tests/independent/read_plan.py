"""Reads a PDF with pypdf, and prints the text of each page."""

import json
import sys

import pypdf

print(json.dumps([page.extract_text() for page in pypdf.PdfReader(sys.argv[1], strict=True).pages]))
