"""The question "is it safe?": what to search a girder for, under which loads, and where a stress may be read."""
