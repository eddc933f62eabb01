"""One reader for each format of site data. `read` recognises which from the content."""
