// To the clipboard, and to files.
import { element } from "./dom";
import { showConfirmation, showNotice } from "./notice";

/** `what` starts a sentence, as "The link" does. */
export async function copy(what: string, text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    showConfirmation(`${what} is on the clipboard.`);
  } catch {
    // A page that is served without HTTPS has no clipboard, and a browser may refuse it to any page.
    const field = element("textarea", "", text);
    field.readOnly = true;
    field.ariaLabel = what;
    showNotice(`${what} is below. The browser does not let this page copy it for you.`, field);
    field.focus();
    field.select();
  }
}

export function download(name: string, type: string, text: string): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.click();
  // Some browsers read the address only once the user has chosen a folder.
  setTimeout(() => {
    URL.revokeObjectURL(link.href);
  }, 60_000);
}
