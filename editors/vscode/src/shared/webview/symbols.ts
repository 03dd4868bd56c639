/** The style of drawn symbols. It is apart from style.css since a derivation's shadow root needs it too. */
export const symbols = new CSSStyleSheet();
symbols.replaceSync(`
  .unseen { display: inline-block; font-size: 0; }
  .mu-tilde { position: relative; white-space: nowrap; }
  .mu-tilde::before { content: '˜'; position: absolute; inset: 0; display: flex; align-items: center; justify-content: center; text-indent: 0; }
`);
