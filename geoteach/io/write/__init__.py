"""From a result to text, JSON, CSV and HTML."""
