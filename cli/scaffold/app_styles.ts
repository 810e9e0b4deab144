/** The page's own sheet in a new app. */
export const PAGE_CSS = `:root {
  color-scheme: light dark;
  --page: light-dark(#faf6f1, #191614);
  --card: light-dark(#ffffff, #25211e);
  --line: light-dark(#e6ddd2, #3d3631);
  --text: light-dark(#29211b, #f3ece4);
  --muted: light-dark(#675b51, #b9ada1);
  --accent: light-dark(#b43c0c, #ffa066);
}

* {
  box-sizing: border-box;
}

body {
  margin: 0;
  background: var(--page);
  color: var(--text);
  font: 1rem / 1.55 system-ui, sans-serif;
}

main {
  max-width: 42rem;
  margin: 0 auto;
  padding: 12vh 1rem 2rem;
}

a {
  color: var(--accent);
}

input {
  padding: 0.5rem 0.75rem;
  border: 1px solid var(--muted);
  border-radius: 0.5rem;
  font: inherit;
}

button {
  padding: 0.6rem 1.25rem;
  border: 0;
  border-radius: 0.5rem;
  background: var(--accent);
  color: var(--card);
  font: inherit;
  font-weight: 600;
  cursor: pointer;
}

:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: 2px;
}
`;

/** The sheet of its first component. */
export const APP_CSS = `:host {
  display: block;
  padding: clamp(1.5rem, 6vw, 3rem);
  border: 1px solid var(--line);
  border-top: 4px solid var(--accent);
  border-radius: 1rem;
  background: var(--card);
  box-shadow: 0 1rem 2.5rem #0000000f;
}

h1 {
  margin: 0;
  font-size: clamp(2rem, 7vw, 3rem);
  line-height: 1.1;
  letter-spacing: -0.02em;
  overflow-wrap: anywhere;
}

p {
  margin: 1rem 0 2rem;
  color: var(--muted);
}
`;
