"""SQLAlchemy tables and queries. Records are JSON text here; what they mean is the desk's business."""
