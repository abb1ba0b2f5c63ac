// Keeps the part of a page that has data-live up to date. When the work behind it is over, the
// server answers 204 and the whole page is loaded again.

const part = document.querySelector("[data-live]");
const MILLISECONDS = 700;

async function refresh() {
  const response = await fetch(part.dataset.live).catch(() => null);
  if (response?.status === 204 || response?.status === 404 || response?.redirected) {
    return location.reload();
  }
  if (response?.ok) part.innerHTML = await response.text();
  setTimeout(refresh, MILLISECONDS);
}

if (part) setTimeout(refresh, MILLISECONDS);
