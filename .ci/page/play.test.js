// Plays a rendered page in headless Chromium. SLIDEBENCH names the program that renders it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const NAME = "</script><img src=x onerror=alert(1)> /*SCRIPT*/";
const LEVELS = [
  { name: NAME, board: "1 2 3/0 4 5" },
  { name: "cars", board: "....../..B.../XXB.../....../....../......" },
  { name: "gate", board: "ab./.#. only=a@1.3", goal: "..a/..." },
  { name: "discs", board: "hanoi:3:2" },
  { name: "faces", board: "a a/b 0", goal: "0 a/? ?" },
];

const folder = mkdtempSync(join(tmpdir(), "page-"));
const file = join(folder, "levels.html");
const render = () => execFileSync(process.env.SLIDEBENCH, ["render", "-", "--solve", "--out", file], {
  input: JSON.stringify(LEVELS),
  env: { ...process.env, SLIDEBENCH_HOME: folder },
  stdio: "pipe",
});
// The gate level has no solution.
assert.throws(render, { status: 1 });
const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function onLevel(index, title, play) {
  test(title, async () => {
    const page = await browser.newPage({ hasTouch: true, reducedMotion: "reduce" });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("dialog", () => faults.push("a name ran as a script"));
    page.on("request", (request) => request.isNavigationRequest() || faults.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    await page.selectOption("#level", { index });
    await page.focus("#board");
    const centre = async (label) => {
      const box = await page.locator("#board text").getByText(label, { exact: true }).boundingBox();
      return [box.x + box.width / 2, box.y + box.height / 2];
    };
    const says = async (text) => assert.equal(await page.textContent("#status"), text);
    const type = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await play({ page, centre, says, type });
    assert.deepEqual(faults, []);
    await page.close();
  });
}

onLevel(0, "a name stays text", async ({ page }) => {
  assert.equal(await page.textContent("h1"), NAME);
  assert.equal(await page.locator("img").count(), 0);
});

onLevel(0, "tiles slide by keys, mouse and touch", async ({ page, centre, says, type }) => {
  await type("ArrowRight", "ArrowUp");
  await says("0 steps");
  await type("ArrowLeft", "ArrowLeft");
  await says("Solved in 2 steps");
  await page.click("#restart");
  await page.mouse.click(...await centre("2"));
  await says("0 steps");
  await page.mouse.click(...await centre("5"));
  await says("Solved in 2 steps");
  await page.click("#undo");
  await says("1 step");
  await page.touchscreen.tap(...await centre("5"));
  await says("Solved in 2 steps");
});

onLevel(0, "a tile changes colour at its goal", async ({ page, type }) => {
  const fill = (label) => page.locator("#board g", { hasText: label }).locator("rect").getAttribute("fill");
  assert.notEqual(await fill("4"), await fill("1"));
  await type("ArrowLeft");
  assert.equal(await fill("4"), await fill("1"));
});

onLevel(1, "cars keep to their axis and block each other", async ({ page, centre, says, type }) => {
  await type("x", "ArrowRight", "ArrowDown");
  await says("0 steps");
  await type("b", "ArrowUp");
  const [x, y] = await centre("X");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 500, y + 100, { steps: 3 });
  await page.mouse.up();
  await says("Solved in 5 steps");
});

onLevel(2, "walls and private cells hold", async ({ page, says, type }) => {
  await type("b", "ArrowRight", "ArrowDown");
  await says("0 steps");
  assert.ok(await page.isHidden("#watch"));
});

onLevel(3, "no disc goes onto a smaller one", async ({ page, centre, says, type }) => {
  await type("a", "b", "a", "b");
  await says("1 step");
  for (const peg of "ACBC") await page.touchscreen.tap(...await centre(peg));
  await says("Solved in 3 steps");
});

for (const [index, length] of [[0, 2], [1, 5], [3, 3], [4, 2]]) {
  onLevel(index, `the solution of level ${index + 1} plays to its end`, async ({ page }) => {
    await page.click("#watch");
    await page.getByText(`Solved in ${length} steps`).waitFor();
  });
}
