import { el } from "../lib/html.js";
import { reworded } from "../server/job-fields.js";

/** @import { Children } from "../lib/html.js" */

/** @param {string} text */
export function loading(text) {
  return el("p.waiting", { role: "status" }, el("span.spinner"), text);
}

/** @param {{message: string} | undefined} error */
export function failure(error) {
  return error && el("p.notice.error", { role: "alert" }, error.message);
}

/** @param {string[]} [texts] */
export function warnings(texts = []) {
  return texts.map((text) => el("p.notice.warning", reworded(text)));
}

/**
 * What a page shows when it has nothing else to show.
 * @param {string} title
 * @param {...Children} rest
 */
export function blank(title, ...rest) {
  return el("section.blank.card", el("h1", title), ...rest);
}

/** @param {import("../server/api.js").Problem} error why a job cannot be shown */
export function unavailable(error) {
  return blank(
    error.status === 404 ? "No such job" : "The job cannot be shown",
    el("p", error.status === 404 ? "It may have been deleted, or belong to another user." : error.message),
    error.passing ? loading("Trying again…") : el("a.button", { href: "#/jobs" }, "All jobs"),
  );
}

/** @param {string} state */
export function badge(state) {
  return el("span.badge", { class: state }, state);
}
