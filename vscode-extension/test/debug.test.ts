import assert from "node:assert/strict";
import { test } from "node:test";
import { StopTracker } from "../src/debug/stop_tracker";
import { oneLine, plainLabel } from "../src/plain_text";
import { absolutePaths, debugLaunchOn } from "../src/toolchain/launch";

function stoppedTracker(): { tracker: StopTracker; seen: (string | undefined)[] } {
  const seen: (string | undefined)[] = [];
  const tracker: StopTracker = new StopTracker(() => seen.push(tracker.stop?.description));
  tracker.onDidSendMessage({ seq: 1, event: "stopped", body: { threadId: 1, reason: "step", description: "first" } });
  return { tracker, seen };
}

test("a step ends one stop, and its event begins the next", () => {
  const { tracker, seen } = stoppedTracker();
  tracker.onWillReceiveMessage({ seq: 7, command: "stepBack" });
  tracker.onDidSendMessage({ seq: 2, request_seq: 7, success: true });
  tracker.onDidSendMessage({ seq: 3, event: "stopped", body: { reason: "pause" } });
  tracker.onDidSendMessage({ seq: 4, event: "terminated" });
  assert.deepEqual(seen, ["first", undefined, "pause", undefined]);
});

test("a step that is refused leaves the program where it was", () => {
  const { tracker, seen } = stoppedTracker();
  tracker.onWillReceiveMessage({ seq: 7, command: "next" });
  tracker.onDidSendMessage({ seq: 2, request_seq: 6, success: false });
  assert.equal(tracker.stop, undefined);
  tracker.onDidSendMessage({ seq: 3, request_seq: 7, success: false });
  assert.deepEqual(seen, ["first", undefined, "first"]);
});

test("the console may change what the views show, and a hover may not", () => {
  const { tracker, seen } = stoppedTracker();
  tracker.onWillReceiveMessage({ seq: 7, command: "evaluate", arguments: { context: "hover" } });
  assert.deepEqual(seen, ["first"]);
  tracker.onWillReceiveMessage({ seq: 8, command: "evaluate", arguments: { context: "repl" } });
  assert.deepEqual(seen, ["first", "first"]);
});

test("a description stays one line of text", () => {
  assert.equal(oneLine("a\f'}\r\n\0b", 10), "a '} b");
  assert.equal(oneLine("𝔸𝔹ℂ𝔻", 3), "𝔸𝔹…");
  assert.doesNotMatch(plainLabel("$(bug) $(zap)"), /\$\(/);
});

test("a launch's paths start at the workspace folder, and it runs beside its program", () => {
  assert.deepEqual(absolutePaths({ program: "src/a.plan", stdin: "in" }, "/w"), {
    program: "/w/src/a.plan",
    cwd: "/w/src",
    stdin: "/w/in",
  });
  assert.deepEqual(absolutePaths({ program: "/p/a.plan", cwd: "data" }, "/w"), {
    program: "/p/a.plan",
    cwd: "/w/data",
  });
  assert.throws(() => debugLaunchOn("/w/${command:x}.plan", "plener"), /for a variable/);
});
