// The explorer of a site (site/pages.py). Controls change a wish, and the page shows the nearest tree.

import form from "../views/form.js";
import share from "../views/share.js";
import { LocalFeed } from "./local-feed.js";
import { LocalModel } from "./local-model.js";
import { addressKeys, headerModel, repeatedKeys, showPage } from "./page.js";
import { runViews } from "./run-views.js";
import { changesFor, controlFields } from "./site-controls.js";
import { appKeys, readLink, writeLink } from "./site-link.js";
import { runOnTree } from "./site-run.js";
import { startOf } from "./site-start.js";
import { nearestPoint, Trees } from "./site-trees.js";

const MISSING =
  "That tree could not be loaded. Check the connection, and that the folder trees lies beside this page.";

class Explorer {
  now = null; // what is on show: the wish, its point of the grid, the start, the run and the words
  #latest = null; // the last wish

  constructor(site) {
    this.site = site;
    this.trees = new Trees(site.first);
    this.feed = new LocalFeed((name, value) => (name === "click" ? this.#click(value) : this.#keepAddress()));
    this.header = headerModel(site.header);
    this.controls = new LocalModel({ fields: [] }, (name, value) => this.#control(name, value));
    this.sharing = new LocalModel(
      { setup: { app: "explorer", where: site.header.where }, progress: null, liveQuery: "" },
      (_, { t }) => ({ ok: true, value: this.#query({ t }) }),
    );
    Object.assign(this, runViews());
  }

  async open(keys) {
    const { wish, view, remarks } = readLink(keys, this.site);
    remarks.push(
      ...repeatedKeys().map(
        (key) => `The link gives ${key} more than once, so all but the last were ignored.`,
      ),
    );
    Object.assign(this.feed.view, view);
    if (!(await this.#grant(wish))) {
      await this.#grant(this.site.usual);
      remarks.push(MISSING);
    }
    const { steps, network } = this.now.task;
    if (view.t > steps) remarks.push("The link’s t is past the end of the run, so the last step is shown.");
    if (view.selected >= network.n)
      remarks.push("The link’s selected was ignored: there is no such automaton.");
    this.#say(remarks.join(" "));
    this.sharing.update({ liveQuery: appKeys(keys, this.site) }); // the live app can follow all of the link
  }

  /** Show the nearest tree to `wish`. False if it could not be loaded. */
  async #grant(wish) {
    const { site, feed } = this;
    const point = nearestPoint(site.grid, wish);
    this.#latest = wish;
    const tree = await this.trees.load(point.file);
    if (this.#latest !== wish) return true; // a slow link let a newer wish overtake this one
    if (!tree) return false;
    tree.tasks[wish.problem].network ??= { ...tree.network, ...tree.tasks[wish.problem].ownNetwork };
    const task = tree.tasks[wish.problem];
    const alphabet = site.alphabets[point.k];
    const words = alphabet.words[wish.problem];
    const { values: start, notice } = startOf(wish, point.n, point.k, alphabet.start);
    const isSame = task === this.now?.task && String(start) === String(this.now.start);
    const result = isSame ? this.now.result : runOnTree(task, words, start);

    feed.view.t = this.now && !isSame ? 0 : Math.min(feed.view.t, task.steps);
    if (feed.view.selected >= point.n) feed.view.selected = null;
    const notices = [point.notice, notice].filter(Boolean).join(" ");
    this.now = { wish, point, task, words, start, result, notices };
    const marks = { colours: alphabet.colours[wish.palette], startHint: alphabet.startHint };
    feed.show({ network: task.network, wiring: task.wiring, ...result, marks });
    this.controls.update({ fields: controlFields(site, this.now) });
    return true;
  }

  #say(error) {
    const { task, words, result, notices } = this.now;
    this.say({
      question: words.question,
      verdict: task.verdict,
      lines: { ...result.lines, notice: notices, error },
    });
  }

  async #change({ error, ...changes }) {
    const { k, m } = this.now.point; // a wish for n may come true later, but not one past the ends of these
    const isGranted = !error && (await this.#grant({ ...this.now.wish, k, m, ...changes }));
    this.#say(isGranted ? "" : (error ?? MISSING));
    this.#keepAddress();
    return { ok: isGranted };
  }

  #control(name, value) {
    return this.#change(changesFor(this.site, this.now, name, value));
  }

  #click({ automaton }) {
    if (automaton === null) return;
    const { start, point } = this.now;
    this.#change({ start: "typed", typed: start.with(automaton, (start[automaton] + 1) % point.k) });
  }

  #query(view = {}) {
    return writeLink({ ...this.now, view: { ...this.feed.view, ...view } }, this.site.usual);
  }

  #keepAddress() {
    const query = this.#query();
    this.header.update({ address: { query, fits: true, carried: query } });
    this.sharing.update({ liveQuery: query });
  }
}

export default async function siteExplorer(root, site) {
  const explorer = new Explorer(site);
  await explorer.open(addressKeys());
  const { feed, header, controls, sharing } = explorer;
  await feed.session.ready;
  const views = { ...explorer.views, controls: [form, controls], share: [share, sharing] };
  showPage(root, site.layout, header, views, feed.session);
}
