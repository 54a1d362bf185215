-- Works as a user would, under the configuration of docs/editors.md. neovim_test.go then looks at the files.

local function rules()
  local found = vim.tbl_map(function(d) return d.code or d.user_data.lsp.code end, vim.diagnostic.get(0))
  table.sort(found)
  return table.concat(found, ' ')
end

local function expect(wanted)
  local function done() return rules() == wanted and next(vim.lsp.buf_get_clients(0)) ~= nil end
  assert(vim.wait(30000, done, 10), ('%s has "%s", want "%s"'):format(vim.fn.expand('%'), rules(), wanted))
end

local function edit(path, wanted)
  vim.cmd('edit ' .. vim.fn.fnameescape(path))
  expect(wanted)
end

local function format()
  local answers = assert(vim.lsp.buf_request_sync(0, 'textDocument/formatting', vim.lsp.util.make_formatting_params(), 30000))
  vim.lsp.util.apply_text_edits(select(2, next(answers)).result, vim.api.nvim_get_current_buf(), 'utf-16')
end

local function choose(title)
  local chosen
  vim.ui.select = function(items, options, take)
    local titles = vim.tbl_map(options.format_item, items)
    chosen = items[vim.fn.index(titles, title) + 1] or titles
    take(chosen ~= titles and chosen or nil)
  end
  vim.cmd('1')
  vim.lsp.buf.code_action()
  assert(vim.wait(30000, function() return chosen end, 10), 'no code action')
  assert(type(chosen[1]) ~= 'string', ('no "%s" among %s'):format(title, vim.inspect(chosen)))
end

local function work()
  -- Typing shows a fault, at the right byte of a line with a character beyond the BMP.
  edit('src/#ns#if_a.intf.abap', '')
  vim.api.nvim_buf_set_lines(0, 0, 0, true, { '* 📚 ' })
  expect('trailing-whitespace')
  assert(vim.diagnostic.get(0)[1].col == #'* 📚', 'wrong column')
  choose('Fix trailing-whitespace')
  expect('')
  assert(vim.fn.getline(1) == '* 📚', vim.fn.getline(1))
  vim.cmd('edit!')

  -- Format twice and save twice, around an undo and a reload.
  edit('src/zbook_isbn.dtel.xml', 'bom xml-value')
  format()
  format()
  expect('')
  vim.cmd('write | undo')
  format()
  vim.cmd('write | edit')
  format()
  vim.cmd('write')

  edit('src/zcl_shelf.clas.abap', 'bom eol final-newline')
  format()
  vim.cmd('write')
  expect('')
  format()
  vim.cmd('write')

  -- Neovim shows the CR of this value, and formatting keeps it.
  edit('src/zmessages.msag.xml', 'xml-layout')
  format()
  expect('')
  vim.cmd('write')

  edit('src/sub/ZOTHER.dtel.xml', 'file-name')
  choose('Fix file-name: rename to zother.dtel.xml')
  edit('src/sub/zother.dtel.xml', '')
  local package = vim.fn.bufadd('src/sub/package.devc.xml')
  assert(vim.wait(30000, function() return #vim.diagnostic.get(package) > 0 end, 10), 'no finding on the package')
  choose('Fix package: create package.devc.xml (unsafe)')
  assert(vim.wait(30000, function() return vim.bo[package].bomb end, 10), 'the new file gets no BOM')
  vim.cmd('wall')

  -- This Neovim watches no files, so the server has to notice.
  edit('src/zcl_shelf.clas.abap', '')
  assert(os.rename('src/zcl_shelf.clas.xml', 'away'))
  expect('missing-file')
  assert(os.rename('away', 'src/zcl_shelf.clas.xml'))
  expect('')
end

local ok, failure = xpcall(work, debug.traceback)
io.stdout:write(ok and '\nall done\n' or failure .. '\n')
vim.cmd(ok and 'qall!' or 'cquit')
