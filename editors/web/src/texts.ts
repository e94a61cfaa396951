// Which text the address names, and where changes to it are kept.
//
// With no fragment it is the user's draft, which is kept in localStorage. The tour, a link and an opened file each
// have a fragment. Changes to them are kept in the tab's sessionStorage, so they never touch the draft.
import tour from "../../../examples/tour.zpat";
import example from "../example.zpat";
import { button, byId, element, onClick } from "./dom";
import { copy, download } from "./export";
import { fragmentOf, MOST_TEXT_BYTES, textOf } from "./link";
import { clearNotice, showNotice } from "./notice";

const DRAFT_KEY = "zpat.draft";
const TOUR = "#tour";
const FILE_PREFIX = "#file=";

interface Shown {
  /** Empty for the draft. */
  fragment: string;
  /** For the user, as in "This is the tour". */
  description: string;
  fileName: string;
  /** The text before any change, where the address alone gives it. */
  original?: string;
}

const DRAFT: Shown = { fragment: "", description: "your draft", fileName: "patterns.zpat" };

interface Editor {
  text(): string;
  /** Starts a new history of undoing. */
  open(text: string): void;
  /** As an edit that can be undone. */
  replace(text: string): void;
}

export class Texts {
  private shown = DRAFT;
  private hasWarnedOfStorage = false;
  private readonly banner = byId("banner", HTMLElement);
  private readonly restore = button("Undo my changes", () => {
    this.editor.replace(this.shown.original ?? "");
  });

  constructor(private readonly editor: Editor) {
    const chooser = byId("chooser", HTMLInputElement);
    chooser.addEventListener("change", () => {
      const file = chooser.files?.[0];
      if (file) void this.openFile(file).catch(showError);
      chooser.value = "";
    });
    onClick("open", () => {
      chooser.click();
    });
    onClick("save", this.saveFile);
    onClick("link", () => this.copyLink().catch(showError));
    window.addEventListener("hashchange", () => {
      clearNotice();
      void this.showAddress();
    });
    // Otherwise the next key here would overwrite what was typed in another tab.
    window.addEventListener("storage", ({ key, newValue }) => {
      if (key === DRAFT_KEY && this.shown === DRAFT && newValue !== null) this.editor.open(newValue);
    });
  }

  get fileName(): string {
    return this.shown.fileName;
  }

  readonly saveFile = (): void => {
    download(this.fileName, "application/octet-stream", this.editor.text());
  };

  /** To be called after every edit. */
  keep(): void {
    const text = this.editor.text();
    this.showWhetherChanged(text);
    try {
      if (this.shown === DRAFT) localStorage.setItem(DRAFT_KEY, text);
      else sessionStorage.setItem(this.shown.fragment, text);
    } catch {
      if (this.hasWarnedOfStorage) return;
      this.hasWarnedOfStorage = true;
      showNotice("The browser does not let this page keep your text. Save it as a file before you leave.");
    }
  }

  async showAddress(): Promise<void> {
    const fragment = location.hash;
    try {
      const shown = await describe(fragment);
      if (fragment === location.hash) this.show(shown, kept(shown) ?? shown.original ?? example);
    } catch (error) {
      if (fragment !== location.hash) return;
      this.show(DRAFT, kept(DRAFT) ?? example);
      showNotice(`${(error as Error).message} Your draft is shown instead.`);
    }
  }

  private show(shown: Shown, text: string): void {
    this.shown = shown;
    this.editor.open(text);
    const back = element("a", "button", "Back to my draft");
    back.href = "#";
    const sentence = element("p", "", `This is ${shown.description}. Your own draft is kept.`);
    this.banner.replaceChildren(...(shown === DRAFT ? [] : [sentence, this.restore, back]));
    this.showWhetherChanged(text);
  }

  private showWhetherChanged(text: string): void {
    this.restore.hidden = text === (this.shown.original ?? text);
  }

  private async openFile(file: File): Promise<void> {
    if (file.size > MOST_TEXT_BYTES) {
      throw new Error(`${file.name} has more than 1 MiB. The zpat command checks larger files.`);
    }
    const text = decodeFile(await file.arrayBuffer());
    if (text === undefined) throw new Error(`${file.name} is not text in UTF-8.`);
    // The time tells it from an earlier file of this name, which may have changes.
    const fragment = `${FILE_PREFIX}${String(Date.now())}/${encodeURIComponent(file.name)}`;
    history.pushState(null, "", fragment);
    clearNotice();
    this.show(describeFile(location.hash), text);
    this.keep();
  }

  private async copyLink(): Promise<void> {
    await copy("The link", new URL(await fragmentOf(this.editor.text()), location.href).href);
  }
}

function showError(error: unknown): void {
  showNotice((error as Error).message);
}

function decodeFile(bytes: ArrayBuffer): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function describeFile(fragment: string): Shown {
  const fileName = decodeURIComponent(fragment.slice(fragment.indexOf("/") + 1));
  return { fragment, description: `a copy of ${fileName}`, fileName };
}

async function describe(fragment: string): Promise<Shown> {
  if (fragment === "") return DRAFT;
  if (fragment === TOUR) return { fragment, description: "the tour", fileName: "tour.zpat", original: tour };
  if (fragment.startsWith(FILE_PREFIX)) {
    if (kept({ ...DRAFT, fragment }) === undefined) throw new Error("This file was opened in another tab.");
    return describeFile(fragment);
  }
  return { ...DRAFT, fragment, description: "the text of a link", original: await textOf(fragment) };
}

function kept(shown: Shown): string | undefined {
  try {
    return (
      (shown === DRAFT ? localStorage.getItem(DRAFT_KEY) : sessionStorage.getItem(shown.fragment)) ??
      undefined
    );
  } catch {
    // Storage is turned off. The first edit says so.
    return undefined;
  }
}
