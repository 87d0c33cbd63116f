limit(100).
