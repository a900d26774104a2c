"""Bytes to plain values and back. Nothing here touches the database."""
