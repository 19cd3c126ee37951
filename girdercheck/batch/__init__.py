"""Many designs at once: the index page, the workbook and the plots of a sweep."""
