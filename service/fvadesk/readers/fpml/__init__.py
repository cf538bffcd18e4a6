"""FpML 5: a document's bytes in, trades in the API's form out."""
