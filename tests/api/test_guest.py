"""igpprove as a library, in a process that has threads and solvers of its own."""

import subprocess
import sys

import pytest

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


def run(program):
    command = [sys.executable, "-c", program]
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, timeout=PATIENCE)
    return done.returncode, done.stderr.decode()


@pytest.mark.parametrize("parts", [(OWN_PROGRAM, OUR_PROOF), (OUR_PROOF, OWN_PROGRAM)])
def test_the_owner_may_use_highs_too(folder, parts):
    assert run("".join(2 * parts)) == (0, "")


@pytest.mark.parametrize("first", ["", "igpprove.load('gmic')"])
def test_a_proof_on_another_thread_leaves_the_signals_alone(first):
    assert run(ON_A_THREAD.format(first=first)) == (0, "")


def test_an_error_of_highs_is_no_answer(monkeypatch):
    monkeypatch.setattr(highs, "_has_run", lambda *_, **__: False)
    with pytest.raises(RuntimeError, match="HiGHS"):
        proved.__wrapped__("gj_forward_3_slope")
