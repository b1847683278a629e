"""Drives a simulator with somebody else's client, and prints what that client read back, as JSON.

usage: drive_library.py CLIENT PORT_OR_PATH [PASSWORD]

A number is a port on 127.0.0.1. No client's discovery is used. Each sets what it can of the volume, the mute and the
source, reads them back, and then switches the power. The clients live in two environments, hence the late imports.
"""

import asyncio
import json
import sys

HOST = "127.0.0.1"


async def until(condition):
    async with asyncio.timeout(30):
        while not condition():  # noqa: ASYNC110 - these clients offer nothing to wait on
            await asyncio.sleep(0.02)


async def aioonkyo(port):
    import aioonkyo as onkyo

    main = onkyo.Zone.MAIN
    orders = {
        "volume": onkyo.command.Volume(main, 42),
        "mute": onkyo.command.Muting(main, onkyo.command.Muting.Param.ON),
        "source": onkyo.command.InputSource(main, onkyo.command.InputSource.Param.CD),
        "zone2_volume": onkyo.command.Volume(onkyo.Zone.ZONE2, 16),
        "power": onkyo.command.Power(main, onkyo.command.Power.Param.STANDBY),
    }
    seen = {}
    async with onkyo.connect(onkyo.BasicReceiverInfo(host=HOST, port=int(port))) as receiver:
        await receiver.write(onkyo.command.Tone(main, bass=-10))
        seen["bass"] = (await receiver.read()).bass
        for name, order in orders.items():
            await receiver.write(order)
            param = (await receiver.read()).param
            seen[name] = getattr(param, "name", param)
    return seen


async def ynca(port):
    from ynca import Input, Mute, Pwr, YncaConnection
    from ynca.subunits.zone import Main

    connection = YncaConnection(f"socket://{HOST}:{port}")
    connection.connect()
    try:
        main = Main(connection)
        main.initialize()
        main.vol, main.mute, main.inp, main.pwr = -20.5, Mute.ON, Input.HDMI4, Pwr.STANDBY
        await until(lambda: main.pwr is Pwr.STANDBY)
        return {"volume": main.vol, "mute": main.mute.name, "source": main.inp.name, "power": main.pwr.name}
    finally:
        connection.close()


async def anthemav(port):
    from anthemav import Connection

    connection = await Connection.create(host=HOST, port=int(port), auto_reconnect=False)
    await connection.reconnect()
    receiver = connection.protocol
    await receiver.wait_for_device_initialised(30)
    zone = receiver.zones[1]
    await until(lambda: zone.power and "PVOL" in zone.values if "740" in receiver.model else "VOL" in zone.values)
    for name, value in {"volume": 50, "mute": True, "input_number": 2, "power": False}.items():
        setattr(zone, name, value)
        await until(lambda name=name, value=value: getattr(zone, name) == value)
    connection.close()
    return {"model": receiver.model, "volume": zone.volume, "mute": zone.mute, "source": zone.input_number}


async def nad_receiver(place):
    from nad_receiver import NADReceiver, NADReceiverTelnet

    receiver = NADReceiverTelnet(HOST, int(place), 2) if place.isdigit() else NADReceiver(place)
    return {
        "model": receiver.main_model("?"),
        "volume": receiver.main_volume("=", "-48"),
        "mute": receiver.main_mute("=", "On"),
        "source": receiver.main_source("=", "3"),
        "power": receiver.main_power("=", "Off"),
    }


async def pymonoprice(path):
    from pymonoprice import get_monoprice

    amplifier = get_monoprice(path)
    amplifier.set_volume(13, 20)
    amplifier.set_mute(13, True)
    amplifier.set_source(13, 4)
    amplifier.set_bass(13, 12)
    amplifier.set_power(13, True)
    return vars(amplifier.zone_status(13))


async def aiopjlink(port, password):
    from aiopjlink import PJLink, Sources

    async with PJLink(HOST, int(port), password) as link:
        await link.sources.set(Sources.Mode.DIGITAL, 2)
        await link.mute.audio(True)
        await link.mute.video(True)
        mode, number = await link.sources.get()
        seen = {"source": f"{mode.name} {number}", "mutes": await link.mute.status(), "hours": await link.lamps.hours()}
        await link.power.turn_off()
        return seen | {"power": (await link.power.get()).name}


async def epson_projector(path):
    from epson_projector.const import ESCVPNET_HELLO_COMMAND
    from epson_projector.projector_serial import ProjectorSerial

    projector = ProjectorSerial(path)
    seen = {"hello": ESCVPNET_HELLO_COMMAND}
    for name, code in {"SOURCE": "A0", "VOL": "73", "MUTE": "ON", "PWR": "OFF"}.items():
        await projector.send_command(f"{name} {code}", 10)
        seen[name] = await projector.get_property(name, 10)
    projector.close()
    return seen


async def benqprojector(path):
    from benqprojector import BenQProjectorSerial

    projector = BenQProjectorSerial(path, 115200)
    await projector.connect()
    done = [await projector.volume_level(7), await projector.mute(), await projector.select_video_source("hdmi2")]
    await projector.update_volume()
    await projector.update_video_source()
    seen = {"model": projector.model, "volume": projector.volume, "mute": projector.muted}
    done.append(await projector.turn_off())
    await projector.disconnect()
    return seen | {"source": projector.video_source, "done": done}


async def pyjvcprojector(port, password):
    from jvcprojector import JvcProjector, command

    projector = JvcProjector(HOST, port=int(port), password=password, timeout=10)
    await projector.connect()
    await projector.set(command.Input, command.Input.HDMI2)
    seen = {"model": projector.model, "source": await projector.get(command.Input)}
    seen["hours"] = await projector.get(command.LightTime)
    await projector.set(command.Power, command.Power.OFF)
    seen["power"] = await projector.get(command.Power)
    await projector.disconnect()
    return seen


async def lg_rs232_tv(path):
    from lg_rs232_tv import LGTV, InputSource

    television = LGTV(path, set_id=1)
    await television.connect()
    await television.set_volume(26)
    await television.mute_on()
    await television.select_input_source(InputSource.HDMI2)
    seen = {
        "volume": await television.query_volume(),
        "mute": await television.query_mute(),
        "source": (await television.query_input_source()).name,
        "picture_mode": (await television.query_picture_mode()).name,
    }
    await television.power_off()
    seen["power"] = (await television.query_power()).name
    await television.disconnect()
    return seen


if __name__ == "__main__":
    client, *arguments = sys.argv[1:]
    print(json.dumps(asyncio.run(globals()[client](*arguments))))
