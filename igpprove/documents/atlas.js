// Hides the families that the filters rule out.
const form = document.querySelector(".filters");
const families = [...document.querySelectorAll(".family")];

function filter() {
  const choices = [...form.querySelectorAll("select")].filter((choice) => choice.value);
  const name = form.elements.name.value.trim();
  for (const family of families) {
    const fits = choices.every((choice) => family.dataset[choice.name] === choice.value);
    family.hidden = !(fits && family.id.includes(name));
  }
  const shown = families.filter((family) => !family.hidden).length;
  form.querySelector("output").textContent = `${shown} of ${families.length} shown`;
}

form.addEventListener("input", filter);
form.addEventListener("change", filter);
form.addEventListener("submit", (event) => event.preventDefault());
filter();
