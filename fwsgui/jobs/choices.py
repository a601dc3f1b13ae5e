"""The words that each option accepts. This imports nothing, so that `--help` stays instant."""

CHOICES = {
    "propagation": ("default", "free-space", "smooth-earth"),
    "mask": ("default", "ideal"),
    "decimal": ("point", "comma"),
    "letter_o": ("east", "west"),
    "goal": ("margin", "channels", "repair"),
    "contents": ("report", "sheets", "both"),
    "paper": ("a4", "letter"),
}
