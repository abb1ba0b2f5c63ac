// Sends an edit, and puts the page that comes back in place without losing scroll or focus.

const status = Object.assign(document.createElement("p"), { className: "hint", role: "status" });
document.body.append(status);
let saving = false;

export function announce(text) {
  status.textContent = text;
}

export async function save(form, submitter, lecture, beforeRedraw) {
  if (saving) return; // A second edit would name the version that the first is replacing.
  saving = true;
  const workspace = document.getElementById("workspace");
  workspace.ariaBusy = "true";
  try {
    const body = new FormData(form, submitter);
    const response = await fetch(form.getAttribute("action"), { method: "POST", body });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (!page.getElementById("workspace")) return location.reload();
    beforeRedraw();
    document.querySelector("main").replaceChildren(...page.querySelector("main").childNodes);
    const refusal = document.querySelector("main > .notice.error");
    announce((refusal ?? document.getElementById("last-edit"))?.textContent.trim() ?? "");
    const card = lecture && document.querySelector(`[data-lecture="${CSS.escape(lecture)}"]`);
    (card || document.getElementById(submitter?.id))?.focus({ preventScroll: true });
  } catch {
    announce(workspace.dataset.unreachable);
  } finally {
    saving = false;
    workspace.ariaBusy = "false";
  }
}
