"""The text writer's earlier home."""

from unipol_tui.render.text import text_of as text_of
