import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

from fvadesk.store.batches import Batches
from fvadesk.store.database import Database
from tests.support.server import wait_for


@pytest.mark.parametrize(("failing", "commits"), [(None, 2), (2, 1 + 3)])
def test_gathered_writes_share_a_commit_and_one_that_fails_takes_no_other_with_it(
    sqlite_url, failing, commits
):
    database = Database(sqlite_url, timeout=60)
    with database.write() as connection:
        connection.exec_driver_sql("CREATE TABLE numbers (n INTEGER)")
    batches, begun, go, committed = Batches(database), threading.Event(), threading.Event(), []
    sa.event.listen(database.engine, "commit", committed.append)

    def write(number):
        def step(connection):
            begun.set()
            go.wait(60)
            connection.exec_driver_sql(f"INSERT INTO numbers VALUES ({number})")
            if number == failing:
                raise LookupError
            return number

        return batches.write(step)

    with ThreadPoolExecutor(5) as pool:
        results = [pool.submit(write, 0)]
        assert begun.wait(60)
        results += [pool.submit(write, number) for number in range(1, 5)]
        wait_for(lambda: len(batches._gathered) == 4)
        go.set()
    kept = [number for number in range(5) if number != failing]
    assert [result.result() for result in results if not result.exception()] == kept
    with database.read() as connection:
        assert connection.exec_driver_sql("SELECT n FROM numbers ORDER BY n").scalars().all() == kept
    assert len(committed) == commits
    database.close()
