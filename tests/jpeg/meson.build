test('jpeg', find_program('run'), args: rastrum, suite: 'jpeg')
