// Shows the HTML that Python sends, and reports a click on a cell of a tableau's body.
export default {
  render({ model, el }) {
    const show = () => { el.innerHTML = model.get("html"); };
    model.on("change:html", show);
    show();
    el.addEventListener("click", ({ target }) => {
      const cell = target.closest("table.ruled tbody:first-of-type td");
      if (cell) model.send({ row: cell.parentElement.sectionRowIndex, cell: cell.cellIndex });
    });
  },
};
