"""A relay on loopback that delays every byte, as slow Wi-Fi does."""

import asyncio
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit


@contextmanager
def delayed(url, round_trip):
    """A URL for the server at `url`, `round_trip` seconds away."""
    loop = asyncio.new_event_loop()
    threading.Thread(target=loop.run_forever, daemon=True).start()

    async def carry(reader, writer):
        with suppress(ConnectionError):
            while data := await reader.read(1 << 16):
                loop.call_later(round_trip / 2, lambda data=data: writer.is_closing() or writer.write(data))
        loop.call_later(round_trip / 2, writer.close)

    async def connect(reader, writer):
        far_reader, far_writer = await asyncio.open_connection("localhost", urlsplit(url).port)
        await asyncio.gather(carry(reader, far_writer), carry(far_reader, writer))

    async def stop():
        relay.close()
        for task in asyncio.all_tasks() - {asyncio.current_task()}:
            task.cancel()

    relay = asyncio.run_coroutine_threadsafe(asyncio.start_server(connect, "127.0.0.1", 0), loop).result()
    try:
        yield f"http://127.0.0.1:{relay.sockets[0].getsockname()[1]}/"
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result()
