"""Drives the simulated HEOS player with pyheos, and prints what it wrote and what it then believed.

Arguments: the simulator's port, and a JSON list of calls on the player, each [method, arguments, attribute, value].
After each call it waits for the attribute to have that value, which only the simulator's events can bring about.
"""

import asyncio
import json
import sys
from contextlib import suppress
from operator import attrgetter

from pyheos import CommandFailedError, Heos, connection

LOOPBACK = "127.0.0.1"
LONGEST_WAIT = 10


def record_writes():
    lines = []
    write = asyncio.StreamWriter.write

    def recording(writer, data):
        lines.append(data.decode())
        write(writer, data)

    asyncio.StreamWriter.write = recording
    return lines


async def settled(player, attribute, wanted):
    read = attrgetter(attribute)
    events = asyncio.Queue()
    disconnect = player.add_on_player_event(events.put)
    with suppress(TimeoutError):
        async with asyncio.timeout(LONGEST_WAIT):
            while read(player) != wanted:
                await events.get()
    disconnect()
    return read(player)


async def main(port, calls):
    connection.CLI_PORT = port
    written = record_writes()
    heos = await Heos.create_and_connect(LOOPBACK, auto_reconnect=False, auto_failover=False)
    players = await heos.get_players()
    player = next(one for one in players.values() if one.ip_address == LOOPBACK)
    favorites = [item.name for item in (await heos.browse(1028, range_start=0, range_end=49)).items]
    results = []
    for method, arguments, attribute, wanted in calls:
        start = len(written)
        error = None
        try:
            await getattr(player, method)(*arguments)
        except CommandFailedError as failure:
            error = failure.error_id
        wire = next(line for line in written[start:] if "/get_" not in line and "heart_beat" not in line)
        results.append({"wire": wire, "error": error, "read": await settled(player, attribute, wanted)})
    found = {
        "account": heos.signed_in_username,
        "players": {one.name: one.state for one in players.values()},
        "favorites": favorites,
        "cover": player.now_playing_media.image_url,
        "results": results,
    }
    await heos.disconnect()
    print(json.dumps(found))


asyncio.run(main(int(sys.argv[1]), json.loads(sys.argv[2])))
