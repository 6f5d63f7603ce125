"""Executes the notebook on standard input, and writes {notebook, error} to standard output.

The Deno kernel queues a cell's outputs, but sends `idle` past that queue, so nbclient would drop
whatever is still in it. After `idle` we therefore put a fence into the same queue, and read on
until it comes out. Everything the cell displayed is ahead of the fence: no waiting, and no loss.
"""

import asyncio
import json
import os
import signal
import sys

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

GRACE_SECONDS = 15

# A kernel that says nothing for this many seconds, between cells or within one, has stalled, and
# the notebook starts again. Solves report their progress, but a cluster's queue may be silent.
SILENCE_BETWEEN_CELLS = 30
SILENCE_IN_A_CELL = float("inf") if os.environ.get("SPLITWAVE_SLURM") else 600

FENCE = "application/vnd.splitwave.fence+json"

# The timer lets promises that the cell did not await settle first.
SEND_FENCE = """
await new Promise((resolve) => setTimeout(resolve));
await Deno.jupyter.broadcast("display_data", { data: { "%s": {} }, metadata: {} });
""" % FENCE

# The library need not pause for late outputs, as it does under other front ends. And the kernel
# would say nothing of a rejected promise that nobody awaits.
PREPARE = """
globalThis[Symbol.for("splitwave.lateOutputsCured")] = true;
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  const evalue = String(event.reason?.message ?? event.reason);
  Deno.jupyter.broadcast("error", { ename: "Promise not awaited", evalue, traceback: [evalue] });
});
"""


class FencedClient(NotebookClient):
    cell_index = 0
    stopping = False
    stalled = False
    busy = False
    silence = 0

    async def watch(self):
        # Counting, in place of a clock, lets a laptop sleep through a run.
        self.silence = 0
        while self.silence < (SILENCE_IN_A_CELL if self.busy else SILENCE_BETWEEN_CELLS):
            await asyncio.sleep(1)
            self.silence += 1
        self.stalled = True
        self.task_poll_for_reply.cancel()

    def stop(self):
        """Interrupts the kernel before ending it, so that a study can cancel its cluster jobs."""
        if not self.stopping:
            self.stopping = True
            asyncio.ensure_future(self.km.interrupt_kernel())
            asyncio.get_running_loop().call_later(
                GRACE_SECONDS, lambda: self.task_poll_for_reply.cancel()
            )

    async def async_execute_cell(self, *args, **kwargs):
        if self.stopping:
            raise DeadKernelError("interrupted")
        if sys.platform != "win32":
            # In place of nbclient's handlers, which kill the kernel at once.
            for number in (signal.SIGINT, signal.SIGTERM):
                asyncio.get_running_loop().add_signal_handler(number, self.stop)
        watch = asyncio.ensure_future(self.watch())
        try:
            return await super().async_execute_cell(*args, **kwargs)
        finally:
            watch.cancel()

    async def async_start_new_kernel_client(self):
        client = await super().async_start_new_kernel_client()
        await self.async_wait_for_reply(client.execute(PREPARE, silent=True))
        return client

    async def _async_poll_output_msg(self, parent_msg_id, cell, cell_index):
        self.cell_index = cell_index
        while True:
            message = await self.kc.iopub_channel.get_msg(timeout=None)
            kind, content = message["msg_type"], message["content"]
            self.silence = 0
            if kind == "status":
                ours = message["parent_header"].get("msg_id") == parent_msg_id
                self.busy = content["execution_state"] == "busy" if ours else self.busy
                if ours and content["execution_state"] == "idle":
                    self.kc.execute(SEND_FENCE, silent=True, stop_on_error=False)
            elif FENCE in content.get("data", {}):
                return
            elif kind != "execute_input":
                # A late output may name the fence as its parent, so the parent is not checked.
                self.process_message(message, cell, cell_index)


def execute(notebook, retries=2):
    """Fills in the notebook's outputs, and returns the error that ended the run, if any."""
    client = FencedClient(
        notebook,
        kernel_name="deno",
        timeout=None,
        startup_timeout=300,
        iopub_timeout=300,
        raise_on_iopub_timeout=True,
        record_timing=False,
        coalesce_streams=True,
        shutdown_kernel="immediate",
    )
    try:
        # The kernel's own standard output must not mix with ours.
        client.execute(stdout=sys.stderr)
    except CellExecutionError as cause:
        return {"cell": client.cell_index, "message": f"{cause.ename}: {cause.evalue}"}
    except (DeadKernelError, TimeoutError) as cause:
        if client.stalled and not client.stopping and retries > 0:
            return execute(notebook, retries - 1)
        return {"cell": client.cell_index, "message": f"the kernel stopped answering ({cause})"}
    except RuntimeError:
        # Another program can take a port between Jupyter choosing it and the kernel opening it.
        if client.code_cells_executed > 0 or retries == 0:
            raise
        return execute(notebook, retries - 1)
    return None


def main():
    notebook = nbformat.reads(sys.stdin.buffer.read().decode("utf-8"), as_version=4)
    error = execute(notebook)
    json.dump({"notebook": json.loads(nbformat.writes(notebook)), "error": error}, sys.stdout)


if __name__ == "__main__":
    if sys.platform == "win32":
        # ZeroMQ cannot use Windows' default event loop.
        asyncio.set_event_loop_policy(asyncio.WindowsSelectorEventLoopPolicy())
    main()
