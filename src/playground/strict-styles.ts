// The content policy allows no inline styles, and a static host has no nonce to give. CodeMirror and xterm.js write
// <style> elements, and xterm.js style attributes too. Here both go through the CSS object model, which only scripts
// can reach and which the policy therefore allows. Styles that come in as markup stay forbidden.

class AdoptedStyle extends HTMLElement {
  private readonly adopted = new CSSStyleSheet();

  override get textContent(): string {
    return '';
  }

  override set textContent(css: string) {
    this.adopted.replaceSync(css);
  }

  connectedCallback(): void {
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, this.adopted];
  }

  disconnectedCallback(): void {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== this.adopted);
  }
}
customElements.define('adopted-style', AdoptedStyle);

const createElement = document.createElement.bind(document);
document.createElement = (tag: string, options?: ElementCreationOptions) =>
  createElement(tag === 'style' ? 'adopted-style' : tag, options);

HTMLSpanElement.prototype.setAttribute = function (name: string, value: string): void {
  if (name === 'style') this.style.cssText = value;
  else Element.prototype.setAttribute.call(this, name, value);
};
