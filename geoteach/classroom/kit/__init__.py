"""The mechanisms behind the lessons: marking, explorers, drawing, stepping. Knows no lesson."""
