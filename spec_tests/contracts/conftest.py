"""Only CrossHair imports the contracts, each in a process of its own."""

from pathlib import Path

collect_ignore = [path.name for path in Path(__file__).parent.glob("*.py")]
collect_ignore = [name for name in collect_ignore if not name.startswith("test_")]
