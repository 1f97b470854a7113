for (const node of document.querySelectorAll("svg a")) {
  node.addEventListener("click", () => {
    for (const line of document.querySelectorAll("path[data-segment]")) {
      line.classList.toggle("lit", line.dataset.segment === node.dataset.segment);
    }
  });
}
// A link into a folded calculation, or the printer, must find it open.
addEventListener("hashchange", () => {
  const fold = document.getElementById(location.hash.slice(1))?.closest("details");
  if (fold) fold.open = true;
});
addEventListener("beforeprint", () => {
  for (const fold of document.querySelectorAll("details")) fold.open = true;
});
