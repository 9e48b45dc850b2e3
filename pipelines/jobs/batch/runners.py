"""Runs jobs on this machine's cores or on a Dask cluster. A worker that dies costs no other session."""

from collections import deque
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import get_context

from pipelines.files.fence import fence, set_fence
from pipelines.jobs.batch import words
from pipelines.jobs.batch.job import Job, Outcome, lost, run_job

_CONNECT_S, _WORKERS_S = 10, 60


def _new_worker() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, get_context("spawn"), initializer=set_fence, initargs=(fence(),))


def on_cores(jobs: Sequence[Job], workers: int) -> Generator[Outcome, None, None]:
    """Outcomes as they come. Each worker is a pool of its own, since a death breaks a whole pool."""
    if workers == 1 or len(jobs) == 1:
        yield from map(run_job, jobs)
        return
    waiting, retried = deque(jobs), set[str]()
    idle = [_new_worker() for _ in range(min(workers, len(jobs)))]
    running: dict[Future[Outcome], tuple[Job, ProcessPoolExecutor]] = {}
    try:
        while waiting or running:
            while waiting and idle:
                job, worker = waiting.popleft(), idle.pop()
                try:
                    running[worker.submit(run_job, job)] = job, worker
                except BrokenProcessPool:
                    waiting.appendleft(job)
                    idle.append(_new_worker())
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                job, worker = running.pop(future)
                idle.append(worker)
                if not isinstance(future.exception(), BrokenProcessPool):
                    yield future.result()
                elif job.name in retried:
                    yield lost(job, words.WORKER_DIED())
                else:
                    retried.add(job.name)
                    waiting.append(job)
    finally:
        for worker in (*idle, *(worker for _, worker in running.values())):
            worker.shutdown(cancel_futures=True)


def on_cluster(jobs: Sequence[Job], address: str) -> Generator[Outcome, None, None]:
    """Outcomes as they come. Dask gives the work of a lost worker to another."""
    try:
        # Dask is an optional extra.
        from distributed import Client, as_completed
    except ImportError:
        raise words.NO_DASK() from None
    client = None
    try:
        try:
            client = Client(address, timeout=_CONNECT_S, set_as_default=False)
            client.wait_for_workers(1, _WORKERS_S)
        except (OSError, ValueError):
            raise words.NO_CLUSTER(address=address).at(key="--scheduler") from None
        running = {client.submit(run_job, job, pure=False): job for job in jobs}
        for future in as_completed(list(running), loop=client.loop):
            job = running.pop(future)
            try:
                outcome = future.result()
            except Exception as error:  # noqa: BLE001
                outcome = lost(job, words.RESULT_LOST(error=repr(error)))
            future.release()
            yield outcome
    finally:
        if client is not None:
            client.close()
