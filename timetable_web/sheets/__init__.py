"""Import and export of a term's data as CSV and XLSX files."""
