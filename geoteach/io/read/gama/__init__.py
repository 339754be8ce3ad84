"""The XML input of GNU Gama's gama-local."""

from geoteach.io.read.gama.network import read_gama
from geoteach.io.read.gama.xml_tree import looks_like_xml

__all__ = ["looks_like_xml", "read_gama"]
