import { stringify } from 'jsonwright';

// htmlSafe leaves no "</script>" or "<!--" in keys or values.
// In the page: parse(document.getElementById('state').textContent)
export const stateElement = (state) =>
  `<script type="application/json" id="state">${stringify(state, { htmlSafe: true })}</script>`;
