"""A player's shelves, as the media browser takes them."""

import json

from homeassistant.components.media_player.browse_media import BrowseMedia
from homeassistant.components.media_player.const import MediaClass

from .description import Shelf


def _folder(kind: str, title: str, children: list[BrowseMedia] | None = None) -> BrowseMedia:
    return BrowseMedia(
        media_class=MediaClass.DIRECTORY,
        media_content_type=kind,
        media_content_id="",
        title=title,
        can_play=False,
        can_expand=True,
        children=children,
    )


def browse_root(shelves: dict[str, Shelf]) -> BrowseMedia:
    """A folder for each shelf."""
    return _folder("root", "Presets", [_folder(kind, shelf["title"]) for kind, shelf in shelves.items()])


def browse_shelf(kind: str, shelf: Shelf, state: dict[str, str]) -> BrowseMedia:
    """Where the unit lists what it has stored, only that; otherwise every item."""
    listed = json.loads(state.get(shelf.get("names", ""), "[]"))
    entries = {entry.get("number"): entry for entry in listed if isinstance(entry, dict)}
    items = [item for item in shelf["items"] if item in entries] or shelf["items"]
    children = []
    for item in items:
        entry = entries.get(item, {})
        name = entry.get("name") or entry.get("station") or entry.get("frequency")
        children.append(
            BrowseMedia(
                media_class=MediaClass.CHANNEL,
                media_content_type=kind,
                media_content_id=str(item),
                title=f"{item}: {name}" if name else str(item),
                can_play=True,
                can_expand=False,
            )
        )
    return _folder(kind, shelf["title"], children)
