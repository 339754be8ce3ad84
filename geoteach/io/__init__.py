"""Tables and gama-local XML in; text, JSON, CSV and HTML out."""

from geoteach.io.csv_output import to_csv
from geoteach.io.json_output import to_json
from geoteach.io.read import read_network, read_pairs
from geoteach.io.report import to_html
from geoteach.io.text_output import to_text

__all__ = ["read_network", "read_pairs", "to_csv", "to_html", "to_json", "to_text"]
