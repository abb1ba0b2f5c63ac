"""Every operation that changes a term's stored records."""
