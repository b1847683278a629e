"""Puts encryption in front of ESPHome's firmware, whose own cannot be built from the PyPI package.

The cryptography is noiseprotocol's. Arguments: the firmware's port on loopback, and the key. It prints its own port.
"""

import asyncio
import base64
import struct
import sys
from contextlib import closing, suppress

from cryptography.exceptions import InvalidTag
from noise.connection import NoiseConnection

LOOPBACK = "127.0.0.1"
FIRMWARE_PORT = int(sys.argv[1])
KEY = base64.b64decode(sys.argv[2])


def frame(body):
    return struct.pack(">BH", 1, len(body)) + body


def varint(value):
    return bytes([value]) if value < 128 else bytes([value % 128 + 128]) + varint(value // 128)


async def read_varint(reader):
    (byte,) = await reader.readexactly(1)
    return byte if byte < 128 else byte - 128 + 128 * await read_varint(reader)


class RefusedError(Exception):
    """Its argument is the firmware's text for the fault."""


async def read_frame(reader):
    mark, length = struct.unpack(">BH", await reader.readexactly(3))
    if mark != 1:
        raise RefusedError(b"Bad indicator byte")
    return await reader.readexactly(length)


async def shake_hands(reader, writer):
    hello = await read_frame(reader)
    writer.write(frame(b"\x01rack\0" + b"00005e005301\0"))
    noise = NoiseConnection.from_name(b"Noise_NNpsk0_25519_ChaChaPoly_SHA256")
    noise.set_as_responder()
    noise.set_psks(KEY)
    noise.set_prologue(b"NoiseAPIInit" + struct.pack(">H", len(hello)) + hello)
    noise.start_handshake()
    offer = await read_frame(reader)
    if offer[:1] != b"\0":
        raise RefusedError(b"Bad handshake error byte")
    try:
        noise.read_message(offer[1:])
    except InvalidTag as error:
        raise RefusedError(b"Handshake MAC failure") from error
    writer.write(frame(b"\0" + noise.write_message()))
    return noise


async def to_firmware(noise, reader, writer):
    with closing(writer), suppress(EOFError, ConnectionError):
        while True:
            plain = noise.decrypt(await read_frame(reader))
            message_id, length = struct.unpack(">HH", plain[:4])
            assert length == len(plain) - 4
            writer.write(b"\0" + varint(length) + varint(message_id) + plain[4:])


async def to_client(noise, reader, writer):
    with closing(writer), suppress(EOFError, ConnectionError):
        while True:
            _, length, message_id = [await read_varint(reader) for _ in range(3)]
            writer.write(
                frame(noise.encrypt(struct.pack(">HH", message_id, length) + await reader.readexactly(length)))
            )


async def serve(reader, writer):
    with closing(writer), suppress(EOFError, ConnectionError):
        try:
            noise = await shake_hands(reader, writer)
        except RefusedError as refusal:
            writer.write(frame(b"\x01" + refusal.args[0]))
            return
        firmware_reader, firmware_writer = await asyncio.open_connection(LOOPBACK, FIRMWARE_PORT)
        await asyncio.gather(to_firmware(noise, reader, firmware_writer), to_client(noise, firmware_reader, writer))


async def main():
    server = await asyncio.start_server(serve, LOOPBACK, 0)
    print(f"Listening on port {server.sockets[0].getsockname()[1]}.")
    await server.serve_forever()


asyncio.run(main())
