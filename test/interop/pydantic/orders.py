"""A pydantic 2 model with a field of each type, seeded values for it, and a FastAPI server of those."""

import math
import random
import socket
import struct
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from typing import Optional
from uuid import UUID

from pydantic import BaseModel, ConfigDict


def order_class(**settings):
    class Order(BaseModel):
        model_config = ConfigDict(**settings)
        id: int
        key: UUID
        name: str
        total: Decimal
        weight: float
        data: bytes
        tags: set[int]
        root: Optional[complex]
        at: datetime
        due: datetime
        local: datetime
        day: date
        opens: time
        waits: list[timedelta]
        stock: dict[int, Decimal]
        events: dict[datetime, bool]

    return Order


def make_orders(Order, seed, count, fit_doubles=False):
    """With `fit_doubles`, only values that survive the forms in which Python writes them as floats."""
    rng = random.Random(seed)
    settings = Order.model_config

    def integer(bits):
        return rng.choice([-1, 1]) * rng.getrandbits(rng.randint(1, bits))

    def double():
        value = rng.choice([0.0, -0.0, float(integer(70)), rng.random(), struct.unpack('d', rng.randbytes(8))[0]])
        return value if math.isfinite(value) else 1.0

    def text():
        return ''.join(rng.choices('abcd=1 "\\\n\x00é\ufeff\u2028😀', k=rng.randrange(6)))

    def decimal():
        return Decimal(f'{integer(40)}e-{rng.randrange(9)}' if fit_doubles else f'{integer(120)}e{integer(5)}')

    def duration(bits):
        return timedelta(microseconds=integer(bits)) // (unit := rng.choice([1, 1000, 10**6, 86400 * 10**6])) * unit

    def moment(zone=None):
        return (datetime(1970, 1, 1) + duration(50) if fit_doubles else datetime(5000, 1, 1) + duration(57)).replace(tzinfo=zone)

    def zone():
        return rng.choice([timezone.utc, timezone(timedelta(minutes=rng.randint(-1439, 1439)))])

    special = [math.nan, math.inf, -math.inf] if 'ser_json_inf_nan' in settings else []
    return [
        Order(
            id=integer(90), key=UUID(int=rng.getrandbits(128), version=4), name=text(), total=decimal(),
            weight=rng.choice([double(), *special]),
            data=rng.randbytes(rng.randrange(9)) if 'ser_json_bytes' in settings else text().encode(),
            tags={integer(70) for _ in range(3)},
            # FastAPI's own encoder has no form for it.
            root=None if fit_doubles else complex(double(), double()),
            at=moment(timezone.utc), due=moment(zone()), local=moment(), day=moment().date(), opens=moment().time(),
            waits=[duration(48 if fit_doubles else 66) for _ in range(3)],
            stock={integer(rng.choice([4, 70])): decimal() for _ in range(3)},
            events={moment(zone()): rng.random() < 0.5 for _ in range(2)},
        )
        for _ in range(count)
    ]


def differences(expected, found):
    """The fields that are not equal and of one type. A float's text tells -0.0 from 0.0, and NaN from none."""

    def is_same(a, b):
        return type(a) is type(b) and (repr(a) == repr(b) if isinstance(a, float) else a == b)

    pairs = zip(expected, found, strict=True)
    return [f'{name}: {a!r} became {getattr(back, name)!r}' for order, back in pairs for name, a in order if not is_same(a, getattr(back, name))]


def serve():
    import uvicorn
    from fastapi import FastAPI

    Order = order_class()
    orders = {'typed': make_orders(Order, 1, 30), 'untyped': make_orders(Order, 2, 30, fit_doubles=True)}
    app = FastAPI()

    @app.get('/typed')
    def typed() -> list[Order]:
        return orders['typed']

    @app.get('/untyped')
    def untyped():
        return [order.model_dump() for order in orders['untyped']]

    @app.post('/compare/{form}')
    def compare(form: str, found: list[Order]) -> list[str]:
        return differences(orders[form], found)

    @app.post('/show')
    def show(order: Order) -> dict[str, str]:
        return {name: str(value) for name, value in order}

    @app.post('/echo')
    def echo(order: Order) -> Order:
        return order

    listener = socket.create_server(('127.0.0.1', 0))
    print(listener.getsockname()[1], flush=True)
    uvicorn.Server(uvicorn.Config(app, log_level='error')).run([listener])


if __name__ == '__main__':
    serve()
