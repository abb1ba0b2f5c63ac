// Polls the address in an element's data-live and replaces the element's content. When the
// background job has ended, the server answers 204 and the whole page is reloaded.

const liveElement = document.querySelector("[data-live]");
const POLL_MILLISECONDS = Number(liveElement?.dataset.pollMilliseconds ?? 700);

async function refresh() {
  const response = await fetch(liveElement.dataset.live).catch(() => null);
  if (response?.status === 204 || response?.status === 404 || response?.redirected) {
    return location.reload();
  }
  if (response?.ok) liveElement.innerHTML = await response.text();
  setTimeout(refresh, POLL_MILLISECONDS);
}

if (liveElement) setTimeout(refresh, POLL_MILLISECONDS);
