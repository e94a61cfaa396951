// One message at a time, at the foot of the page.
import { button, byId, element } from "./dom";

const CONFIRMATION_MILLISECONDS = 3000;

const notice = byId("notice", HTMLElement);
let timer: number | undefined;

export function clearNotice(): void {
  clearTimeout(timer);
  notice.replaceChildren();
}

/** Stays until it is closed. */
export function showNotice(message: string, ...controls: HTMLElement[]): void {
  clearNotice();
  notice.append(element("p", "", message), ...controls, button("Close", clearNotice));
}

export function showConfirmation(message: string): void {
  clearNotice();
  notice.append(element("p", "", message));
  timer = setTimeout(clearNotice, CONFIRMATION_MILLISECONDS);
}
