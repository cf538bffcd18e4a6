"""CSV and XLSX sheets as people save them. What is ambiguous is refused, with the option that settles it."""
