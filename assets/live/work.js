// The work on one engine: its edits, the way back from each, and its traced pictures.

import { sources } from "./api.js";
import { unchanged } from "./state.js";
import * as store from "./store.js";

/** @import { Changes } from "./api.js" */
/** @import { Sheet } from "./tracing.js" */

export const ownPrefix = "own/";
export const givenOrigin = "file";

/** @param {string} origin */
export const isOwn = (origin) => origin.startsWith(ownPrefix);

/** @type {(a: Changes, b: Changes) => boolean} whatever the sliders say */
export const differ = (a, b) => a.text !== b.text || JSON.stringify(a.cards ?? []) !== JSON.stringify(b.cards ?? []);

export class Work {
  id = store.newID();
  revision = 0;
  fileName = "";
  name = ""; // the engine's
  /** @type {Sheet[]} */
  sheets = [];
  /** @type {Changes[]} */
  earlier = [];
  lastStep = "";
  /** What the browser's storage has of it, as JSON. It is empty if that has nothing. */
  stored = "";
  isRemoved = false;

  /**
   * @param {string} origin
   * @param {Changes} changes
   */
  constructor(origin, changes) {
    this.origin = origin;
    this.changes = changes;
    /** As it was opened. */
    this.start = isOwn(origin) ? changes : unchanged;
    /** As it was last downloaded. */
    this.saved = { changes: this.start, sheets: this.sheets };
  }

  /** @param {store.Kept} kept */
  static from({ origin, changes, ...rest }) {
    const work = Object.assign(new Work(origin, changes), rest);
    work.stored = work.content();
    return work;
  }

  /** An example whose sliders have only been moved is not the user's work. */
  get isWorthKeeping() {
    return !this.isRemoved && (isOwn(this.origin) || differ(this.changes, unchanged) || this.sheets.length > 0);
  }

  /** Returns what the storage should have. */
  content() {
    return this.isWorthKeeping ? JSON.stringify([this.name, this.changes, this.sheets]) : "";
  }

  get isStored() {
    return this.stored === this.content();
  }

  /** Closing the page would lose something. */
  get isAtRisk() {
    const isEdited = differ(this.changes, this.saved.changes) && differ(this.changes, this.start);
    return this.isWorthKeeping && !this.isStored && (isEdited || this.sheets !== this.saved.sheets);
  }

  /** Brings the browser's storage up to date. */
  async store() {
    while (!this.isStored) {
      const content = this.content();
      const { id, revision, origin, fileName, name, start, changes, sheets } = this;
      const kept = { id, revision, origin, fileName, name, start, changes, sheets };
      if (!content) {
        await store.remove(id);
      } else if (await store.put(kept, sources)) {
        this.revision++;
      } else {
        this.id = store.newID(); // another window has changed it too, so both are kept
        continue;
      }
      this.stored = content;
    }
  }
}
