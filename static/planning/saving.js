// Posts an edit, and swaps in the page that the server returns without losing scroll or focus.

const status = Object.assign(document.createElement("p"), { className: "hint", role: "status" });
document.body.append(status);
const MILLISECONDS_SHOWN = 8000;
let saving = false;
let clearTimer;

export function announce(text) {
  status.textContent = text;
  clearTimeout(clearTimer);
  clearTimer = setTimeout(() => status.replaceChildren(), MILLISECONDS_SHOWN);
}

// Replaces the page's content with the response. If the response is a different page, such as the
// sign-in page, this reloads instead and returns false.
async function redraw(response, beforeRedraw = () => {}) {
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.getElementById("workspace")) {
    location.reload();
    return false;
  }
  beforeRedraw();
  document.querySelector("main").replaceChildren(...page.querySelector("main").childNodes);
  return true;
}

export async function refresh() {
  if (await redraw(await fetch(location.href))) {
    announce(document.getElementById("workspace").dataset.outdated);
  }
}

export async function save(form, submitter, lecture, beforeRedraw) {
  if (saving) return; // A second edit would carry the version that the first is replacing.
  saving = true;
  const workspace = document.getElementById("workspace");
  workspace.ariaBusy = "true";
  try {
    const body = new FormData(form, submitter);
    const response = await fetch(form.getAttribute("action"), { method: "POST", body });
    if (!(await redraw(response, beforeRedraw))) return;
    const outcome = document.querySelector("main > .notice.error, #last-edit");
    const undone = submitter?.id === "undo" && !outcome?.matches(".error");
    announce(undone ? submitter.dataset.done : (outcome?.textContent.trim() ?? ""));
    const card = lecture && document.querySelector(`[data-lecture="${CSS.escape(lecture)}"]`);
    (card || document.getElementById(submitter?.id))?.focus({ preventScroll: true });
  } catch {
    announce(workspace.dataset.unreachable);
  } finally {
    saving = false;
    workspace.ariaBusy = "false";
  }
}
