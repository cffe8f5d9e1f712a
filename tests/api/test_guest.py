"""igpprove as a library, in a process that has threads and solvers of its own."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import igpprove
from igpprove.regions.rungs import highs
from tests.conftest import ENVIRONMENT, PATIENCE, proved

OWN_PROGRAM = """
import highspy
own = highspy.Highs()
own.setOptionValue("output_flag", False)
own.setOptionValue("threads", 2)
own.addVar(0, 1)
assert own.run() == highspy.HighsStatus.kOk
"""
OUR_PROOF = """
import igpprove
igpprove.prove("gj_forward_3_slope", certificate="proof.json")
assert igpprove.verify("proof.json", solver="none").complete
"""
ON_A_THREAD = """
import os, signal, time
from concurrent.futures import ThreadPoolExecutor
import igpprove
caught = []
signal.signal(signal.SIGINT, lambda *_: caught.append(True))
{first}
with ThreadPoolExecutor(1) as pool:
    assert pool.submit(lambda: igpprove.prove("gj_forward_3_slope")).result().complete
os.kill(os.getpid(), signal.SIGINT)
time.sleep(0.01)
assert caught
"""
AS_IT_WAS = """
import ctypes, gc, signal, sys
def state():
    handlers = [signal.getsignal(x) for x in signal.valid_signals()]
    return handlers, ctypes.CDLL(None).fegetround(), gc.get_threshold(), sys.getrecursionlimit()
before = state()
import igpprove
from igpprove.parallel import workers
workers.Workers.is_engaged = True  # there is no `if __name__`, and workers start at once
theorem = igpprove.prove("gj_forward_3_slope", jobs=2)
theorem.plot(), str(theorem), igpprove.test("gmic"), igpprove.cell("gmic")
assert theorem.complete and state() == before
"""
INTERRUPTED = """
import os, signal, igpprove
from igpprove.regions.ladder import Ladder
answer, count = Ladder.answer, []
def interrupting(*arguments):
    count.append(1)
    if len(count) == 20:
        os.kill(os.getpid(), signal.SIGINT)
    return answer(*arguments)
signal.signal(signal.SIGINT, signal.default_int_handler)
Ladder.answer = interrupting
try:
    igpprove.prove("gj_forward_3_slope")
except KeyboardInterrupt:
    assert igpprove.prove("gj_forward_3_slope").complete
else:
    raise SystemExit("not interrupted")
"""


def run(program):
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, timeout=PATIENCE)
    return done.returncode, (done.stdout + done.stderr).decode()


@pytest.mark.parametrize("parts", [(OWN_PROGRAM, OUR_PROOF), (OUR_PROOF, OWN_PROGRAM)])
def test_the_owner_may_use_highs_too(folder, parts):
    assert run("".join(2 * parts)) == (0, "")


@pytest.mark.parametrize("first", ["", "igpprove.load('gmic')"])
def test_a_proof_on_another_thread_leaves_the_signals_alone(first):
    assert run(ON_A_THREAD.format(first=first)) == (0, "")


def test_it_prints_nothing_and_leaves_the_process_as_it_was(folder):
    (folder / "program.py").write_text(AS_IT_WAS)
    assert run("import runpy; runpy.run_path('program.py', run_name='__main__')") == (0, "")


def test_it_can_be_interrupted_and_used_again():
    assert run(INTERRUPTED) == (0, "")


def test_threads_may_call_at_once():
    names = ["gj_forward_3_slope", "cpl3_7", "drlm_backward_3_slope", "gj_2_slope"]
    with ThreadPoolExecutor(len(names)) as pool:
        printed = list(pool.map(lambda name: str(igpprove.prove(name)), names))
    assert printed == [str(proved(name)) for name in names]


def test_an_error_of_highs_is_no_answer(monkeypatch):
    monkeypatch.setattr(highs, "_has_run", lambda *_, **__: False)
    with pytest.raises(RuntimeError, match="HiGHS"):
        proved.__wrapped__("gj_forward_3_slope")
