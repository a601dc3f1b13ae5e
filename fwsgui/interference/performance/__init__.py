"""How a link performs on its own path: its link budget, fade margin and availability."""
