"""How a link performs on its own path: its clearance, link budget, fade margin and availability."""
