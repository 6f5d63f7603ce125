"""Executes the notebook on standard input, and writes {notebook, error} to standard output.

The Deno kernel queues a cell's outputs, but sends `idle` past that queue, so nbclient would drop
whatever is still in it. After `idle` we therefore put a fence into the same queue, and read on
until it comes out. Everything the cell displayed is ahead of the fence: no waiting, and no loss.
"""

import asyncio
import json
import sys

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError

FENCE = "application/vnd.splitwave.fence+json"

# The timer lets promises that the cell did not await settle first.
SEND_FENCE = """
await new Promise((resolve) => setTimeout(resolve));
await Deno.jupyter.broadcast("display_data", { data: { "%s": {} }, metadata: {} });
""" % FENCE

# The kernel says nothing of a rejected promise that nobody awaits.
REPORT_REJECTIONS = """
addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  const evalue = String(event.reason?.message ?? event.reason);
  Deno.jupyter.broadcast("error", { ename: "Promise not awaited", evalue, traceback: [evalue] });
});
"""


class FencedClient(NotebookClient):
    cell_index = 0

    async def async_start_new_kernel_client(self):
        client = await super().async_start_new_kernel_client()
        await self.async_wait_for_reply(client.execute(REPORT_REJECTIONS, silent=True))
        return client

    async def _async_poll_output_msg(self, parent_msg_id, cell, cell_index):
        self.cell_index = cell_index
        while True:
            message = await self.kc.iopub_channel.get_msg(timeout=None)
            kind, content = message["msg_type"], message["content"]
            if kind == "status":
                ours = message["parent_header"].get("msg_id") == parent_msg_id
                if ours and content["execution_state"] == "idle":
                    self.kc.execute(SEND_FENCE, silent=True, stop_on_error=False)
            elif FENCE in content.get("data", {}):
                return
            elif kind != "execute_input":
                # A late output may name the fence as its parent, so the parent is not checked.
                self.process_message(message, cell, cell_index)


def main():
    notebook = nbformat.reads(sys.stdin.buffer.read().decode("utf-8"), as_version=4)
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
    error = None
    try:
        # The kernel's own standard output must not mix with ours.
        client.execute(stdout=sys.stderr)
    except CellExecutionError as cause:
        error = {"cell": client.cell_index, "message": f"{cause.ename}: {cause.evalue}"}
    except (DeadKernelError, TimeoutError) as cause:
        error = {"cell": client.cell_index, "message": f"the kernel stopped answering ({cause})"}
    json.dump({"notebook": json.loads(nbformat.writes(notebook)), "error": error}, sys.stdout)


if __name__ == "__main__":
    if sys.platform == "win32":
        # ZeroMQ cannot use Windows' default event loop.
        asyncio.set_event_loop_policy(asyncio.WindowsSelectorEventLoopPolicy())
    main()
