// Gives an older browser one sentence in place of the page. Any browser must be able to read this file.
// It tests for what the scripts and styles need and came last: Safari 16.4, Chrome 111 and Firefox 121.

// biome-ignore lint/correctness/noUnusedVariables: each page calls it
function refusesOldBrowser() {
  if (window.DecompressionStream && [].toSorted && CSS.supports("selector(:has(a))")) {
    if (CSS.supports("color", "color-mix(in srgb, red, red)")) return false;
  }
  var sentence = document.createElement("p");
  sentence.setAttribute("role", "alert");
  sentence.style.cssText = "max-width: 30em; margin: 20vh auto; padding: 0 1em; font: 17px/1.5 sans-serif";
  sentence.textContent =
    "This browser is too old for this page, which needs Safari 16.4 (iOS 16.4), Chrome 111 or Firefox 121, or a later one.";
  var i;
  for (i = 0; i < document.body.children.length; i++) document.body.children[i].style.display = "none";
  document.body.appendChild(sentence);
  window.stop(); // so that the page's other scripts are never read
  return true;
}
