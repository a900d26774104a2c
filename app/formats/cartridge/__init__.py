"""A Canvas course export (`.imscc`): a zip file of XML, which is read into a course bundle."""
